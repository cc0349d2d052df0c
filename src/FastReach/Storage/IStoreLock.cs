namespace FastReach.Storage;

/// <summary>
/// A protocol by which the writers of one store take turns, and the files that one writer has open under it. Disposing
/// it closes them and ends the turn. Readers never see it.
/// </summary>
internal interface IStoreLock : IDisposable
{
    /// <summary>Null if there is no store yet.</summary>
    IStoreFile? Store { get; }

    IStoreFile? Draft { get; }

    /// <summary>Waits for the turn, opens the store, and removes a dead writer's draft if it may.</summary>
    void Take();

    /// <summary>Waits for the turn, opens the store, and makes a new draft with the store's permissions.</summary>
    /// <param name="warn">Hears if those cannot all be kept.</param>
    void TakeWithDraft(Action<string> warn);

    /// <summary>Comes just before the draft is renamed over the store. The turn lasts.</summary>
    void PrepareToReplace();
}

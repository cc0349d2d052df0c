namespace FastReach.Tests.FrontEnds;

/// <summary>One public way to ask FastReach.</summary>
internal interface IFrontEnd
{
    string Name { get; }

    /// <summary>The replies to each question. A failure throws, with the front end's own message.</summary>
    Reply[][] Ask(string store, Question[] questions);

    /// <summary>The same between sets. <see cref="SetReplyCheck"/> describes the replies.</summary>
    Reply[][] Ask(string store, SetQuestion[] questions);
}

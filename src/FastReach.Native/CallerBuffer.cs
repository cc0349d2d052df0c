namespace FastReach.Native;

/// <summary>A caller's buffer for an answer of unknown length, and where that length goes.</summary>
internal readonly unsafe struct CallerBuffer<T>(T* items, nuint capacity, nuint* length)
    where T : unmanaged
{
    /// <summary>Writes the length, and the answer too if it fits.</summary>
    public Status Take(ReadOnlySpan<T> answer)
    {
        *Arguments.Needed(length) = (nuint)answer.Length;
        if (*length > capacity)
            return Errors.ShortBuffer(answer.Length, capacity);
        answer.CopyTo(Arguments.Array(items, *length));
        return Status.Ok;
    }
}

using System.Text;
using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

/// <summary>Collects <see cref="InputNotes"/>. An attribute is named as <c>--columns</c> would pick it.</summary>
internal sealed class InputNotesBuilder(Arena arena)
{
    private readonly NameBuilder _unusedNumbers = new(arena);
    private readonly NameBuilder _unusedTexts = new(arena);
    private readonly TextListBuilder _displayNames = new(arena);

    public InputNotes View => new(_unusedNumbers.Texts, _unusedTexts.Texts, _displayNames.View);

    public void AddUnusedNumber(string attribute) => _unusedNumbers.Intern(Encoding.UTF8.GetBytes(attribute));

    public void AddUnusedText(string attribute) => _unusedTexts.Intern(Encoding.UTF8.GetBytes(attribute));

    public void AddAll(InputNotes notes)
    {
        for (int i = 0; i < notes.UnusedNumbers.Count; i++)
            _unusedNumbers.Intern(notes.UnusedNumbers[i]);
        for (int i = 0; i < notes.UnusedTexts.Count; i++)
            _unusedTexts.Intern(notes.UnusedTexts[i]);
        for (int i = 0; i < notes.DisplayNames.Count; i++)
            _displayNames.Add(notes.DisplayNames[i]);
    }
}

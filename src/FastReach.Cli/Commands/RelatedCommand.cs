using FastReach.Cli.Output;
using FastReach.Queries.Questions;

namespace FastReach.Cli.Commands;

internal sealed class RelatedCommand : PairCommand
{
    public RelatedCommand(Terminal terminal)
        : base(
            terminal,
            RelatedQuestion.Instance,
            "related",
            "Is there a path in either direction?",
            "related lineage.frx orders revenue",
            "related lineage.frx --pairs questions.tsv --algorithm matrix"
        ) => AddGraphFlags();
}

using System.CommandLine;
using FastReach.Cli.Output;
using FastReach.Queries;

namespace FastReach.Cli.Commands;

internal sealed class RelatedCommand : PairVerb
{
    public RelatedCommand(Terminal terminal)
        : base(
            terminal,
            Algorithms.Reach,
            "related",
            "Is there a path in either direction?",
            "related lineage.frx orders revenue",
            "related lineage.frx --pairs questions.tsv --algorithm matrix"
        ) => AddGraphFlags();

    protected override Question Ask(ParseResult parsed) => Question.Related;
}

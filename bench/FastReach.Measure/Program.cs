using FastReach.Measure.Suites;

// Measures FastReach beside its peers, and writes each table into the page of the docs that shows it.
Dictionary<string, Action> suites = new()
{
    ["paths"] = PathSuite.Run,
    ["loading"] = LoadingSuite.Run,
    ["reach"] = ReachSuite.Run,
    ["reach-hard"] = HardReachSuite.Run,
    ["reach-deep"] = DeepReachSuite.Run,
    ["path-deep"] = DeepPathSuite.Run,
    ["start"] = ReachSuite.RunStart,
    ["reach-text"] = ReachSuite.RunText,
    ["reach-algorithms"] = ReachSuite.RunAlgorithms,
    ["labels"] = LabelSuite.Run,
    ["hierarchy"] = ShortestSuite.Run,
    ["detours"] = DetourSuite.Run,
    ["hubs"] = HubSuite.Run,
    ["shortest"] = ShortestSuite.RunSearches,
    ["structure"] = StructureSuite.Run,
    ["updates"] = UpdateSuite.Run,
    ["formats"] = FormatSuite.Run,
    ["parquet"] = ParquetSuite.Run,
    ["names"] = NameSuite.Run,
    ["packages"] = PackageSuite.Run,
    ["sql"] = SqlSuite.Run,
    ["sql-algorithms"] = SqlSuite.RunAlgorithms,
    ["embedding"] = EmbeddingSuite.Run,
    ["python"] = PythonSuite.Run,
    ["threads"] = ThreadSuite.Run,
    ["sweeps"] = SweepSuite.Run,
    ["build-threads"] = BuildSuite.Run,
    ["scale"] = ScaleSuite.Run,
    ["billion"] = BillionSuite.Run,
};

if (args.Except(suites.Keys).Any())
{
    string known = string.Join(", ", suites.Keys);
    Console.Error.WriteLine($"usage: measure [SUITE...], from the repository's root; the suites are {known}");
    return 2;
}

try
{
    string[] chosen = args.Length > 0 ? args : [.. suites.Keys];
    foreach (string name in chosen)
        suites[name]();
    return 0;
}
catch (Exception error)
{
    // Catching lets the suites stop their servers and remove their files.
    Console.Error.WriteLine(error);
    return 1;
}

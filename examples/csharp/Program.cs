using FastReach;
using FastReach.Import;

// Prints a cheapest path over runtime dependencies:  dotnet run -- FILE FROM TO
if (args is not [var file, var from, var to])
{
    Console.Error.WriteLine("usage: Example FILE FROM TO");
    return 2;
}

try
{
    using var builder = new GraphBuilder();
    using Graph graph = builder.Read(file).Build();
    Route? route = graph.Shortest(from, to, new QueryOptions { Labels = ["runtime"] });
    Console.WriteLine(route == null ? "no path" : $"{route} costs {route.Cost}");
    return route == null ? 1 : 0;
}
catch (FastReachException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

using Crossover.Cli;

return await CommandLine.RunAsync(args);

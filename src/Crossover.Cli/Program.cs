Console.WriteLine("crossover");

using System.CommandLine;
using Spreaders.Client.Commands;
using Spreaders.Silo;

var silo = new Command("silo", SiloCommand.Description);
SiloCommand.Configure(silo);
var root = new RootCommand("Finds the most influential spreaders of a recurrent (SIS) epidemic on a network.")
{
    RunCommand.Run(),
    RunCommand.Theory(),
    InfoCommand.Create(),
    GenerateCommand.Create(),
    ReportCommand.Create(),
    ReproduceCommand.Create(),
    FolderCommands.Status(),
    FolderCommands.Resume(),
    FolderCommands.Cancel(),
    silo,
};
HelpExamples.AddTo(root);
return await CommandRunner.Run(root, args);

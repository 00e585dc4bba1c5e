using System.CommandLine;
using Spreaders.Client.Commands;
using Spreaders.Client.Terminal;
using Spreaders.Silo.Commands;

var silo = new Command("silo", SiloCommand.Description);
SiloCommand.Configure(silo);
var root = new RootCommand("Finds the most influential spreaders of an SIS or SIR epidemic on a network.")
{
    RunCommand.Run(),
    ChooseCommand.Create(),
    RunCommand.Theory(),
    InfoCommand.Create(),
    GenerateCommand.Create(),
    ReportCommand.Create(),
    CompareCommand.Create(),
    ReproduceCommand.Create(),
    StatusCommand.Create(),
    FolderCommands.Resume(),
    FolderCommands.Cancel(),
    silo,
};
HelpExamples.AddTo(root);
CommandRunner.Complain = new Notices(quiet: false).Tell;
return await CommandRunner.Run(root, args);

using System.CommandLine;
using Spreaders.Silo.Commands;

var command = new RootCommand(SiloCommand.Description);
SiloCommand.Configure(command);
return await CommandRunner.Run(command, args);

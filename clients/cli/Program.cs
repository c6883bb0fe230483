using Sustain.Cli;

var profile = StartupProfile.Start(args);

// The console's own writer makes a system call for every 256 characters, and a large result has millions.
var output = Console.IsOutputRedirected
    ? new StreamWriter(Console.OpenStandardOutput(), Console.Out.Encoding, bufferSize: 1 << 16) { AutoFlush = true }
    : Console.Out;

var code = await SustainCommand.RunAsync(args, output, Console.Error);
profile?.End(succeeded: code == ExitCodes.Done);
return code;

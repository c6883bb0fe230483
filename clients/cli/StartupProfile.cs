using System.Runtime;

namespace Sustain.Cli;

/// <summary>Lets a second core load and compile, ahead of time, the code that a command's last run needed.</summary>
/// <remarks>The runtime writes its list in place. So that runs at once do not tear it, each has a copy.</remarks>
internal sealed class StartupProfile
{
    private readonly string _shared;
    private readonly string _own;

    private StartupProfile(string folder, string command)
    {
        _shared = Path.Combine(folder, command);
        _own = $"{_shared}.{Path.GetRandomFileName()}";
        Directory.CreateDirectory(folder);
        if (File.Exists(_shared))
        {
            File.Copy(_shared, _own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));
        File.Delete(_own);
    }

    /// <summary>Null with no command or no folder to write to. The tool then only starts more slowly.</summary>
    public static StartupProfile? Start(string[] args)
    {
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (args is not [{ Length: > 0 and < 20 } command, ..] || !command.All(char.IsAsciiLetterLower) || home == "")
        {
            return null;
        }

        try
        {
            return new StartupProfile(Path.Combine(home, "sustain-startup"), command);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <param name="succeeded">A run that failed has not seen the code that the next will need.</param>
    public void End(bool succeeded)
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            if (succeeded)
            {
                File.Move(_own, _shared, overwrite: true);
            }

            File.Delete(_own);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // With one core, or on a full disk, the runtime has written no list.
        }
    }
}

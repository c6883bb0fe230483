namespace Sustain.WebConsole.Tests;

public class StoreTutorialTests(Site site) : BrowserTest(site)
{
    private readonly string _tutorial = File.ReadAllText(Repository.PathTo("docs/tutorial-store.md")).ReplaceLineEndings(" ");

    [Fact]
    public async Task The_tutorial_can_be_followed_and_its_figures_are_on_the_pages()
    {
        await Page.GotoAsync("/");
        await Link("plant-store").First.WaitForAsync();
        await Input("Files to import").SetInputFilesAsync(Directory.GetFiles(Repository.PathTo("samples/plant-store")));
        await BothSayAsync(Input("Receipt"), "1,570 units, worth 769,384 EUR");
        await Input("Dataset name").FillAsync("plant");
        await Button("Import").ClickAsync();

        await Input("Day of the orders").FillAsync("2026-01-01");
        await Input("Accept orders up to (EUR)").FillAsync("2000");
        await Input("Accept level changes up to (EUR)").FillAsync("2000");
        await Button("Plan the store").ClickAsync();
        await BothSayAsync(
            Input("Review"), "222 lines for 223,651 EUR", "378 lines of 473", "60.7 %",
            "703,921 EUR", "431,537 EUR", "104 exceptions");
        await Link("Read the whole plan").ClickAsync();
        await BothSayAsync(Fact("In the first month"), "57 %");
        await BothSayAsync(Fact("Excess stock"), "496,418 EUR");
        await Page.GoBackAsync();

        await Input("Review").WaitForAsync();
        await Page.GetByPlaceholder("Find a part").FillAsync("PS-166");
        await Page.Keyboard.PressAsync("Enter");
        await BothSayAsync(Input("Levels at SOUTH"), "Min 6, Max 9", "2 on hand", "plan orders 7");
        await Expect(Input("Levels at SOUTH").Locator("dd")).ToHaveTextAsync(["1.5", "5.5", "7"]);
        await BothSayAsync(Input("Levels at SOUTH"), "1.5", "5.5");
        await Expect(Input("Open orders").Last).ToContainTextAsync("PO-");
        var strike = Input("Issues").First.GetByText("Strike out", new() { Exact = true }).First;
        await strike.ClickAsync();
        await Expect(Page.GetByText("Put back")).ToHaveCountAsync(1);
        Assert.Equal("PS-166", Assert.Single((await RowsAsync("plant", "struck_demand")).StruckDemand).PartId);
        await Page.GetByText("Put back").ClickAsync();
        await Expect(Page.GetByText("Put back")).ToHaveCountAsync(0);

        await Link("plant").ClickAsync();
        await Link("PS-195").ClickAsync();
        await BothSayAsync(Input("Levels at JETTY"), "15,317");
        await Input("Levels at JETTY").GetByText("Overrule").ClickAsync();
        await Input("Min").FillAsync("0");
        await Input("Max").FillAsync("1");
        await Input("Reason").FillAsync("The jetty stops without it");
        await Button("Use these levels").ClickAsync();
        await Expect(Input("Levels at JETTY")).ToContainTextAsync("Pinned for later plans at Min 0 and Max 1. The work list has them");

        await Link("plant").ClickAsync();
        await Link("Open the work list").ClickAsync();
        foreach (var (list, accepted) in new[] { ("Levels to change", "378 of 378"), ("Order now", "222 of 222") })
        {
            await Page.GetByRole(AriaRole.Button, new() { Name = list }).ClickAsync();
            await Button("Accept all listed").ClickAsync();
            await Expect(Input("Progress")).ToContainTextAsync(accepted);
        }

        await BothSayAsync(Input("Progress"), "Release 600 lines as a batch");
        await Button("Release 600 lines as a batch").ClickAsync();
        var load = await new StreamReader(await DownloadAsync("SAP load file", "plant-batch-1-sap.csv")).ReadToEndAsync();
        Assert.Contains("PS-166,SOUTH,7,9,", load);
        Assert.Contains("PS-195,JETTY,1,1,", load);

        await Link("Back to the store").ClickAsync();
        await Expect(Input("Plan")).ToContainTextAsync("would order the same parts again");
        await Input("Files to import").SetInputFilesAsync(Repository.PathTo("samples/plant-store-january.csv"));
        await BothSayAsync(Input("What changes"), "38 rows added");
        await Button("Import").ClickAsync();
        await BothSayAsync(Input("Promises"), "57 %", "71.1 %");
    }

    private async Task BothSayAsync(ILocator place, params string[] figures)
    {
        foreach (var figure in figures)
        {
            Assert.Contains(figure, _tutorial);
            await Expect(place).ToContainTextAsync(figure);
        }
    }
}

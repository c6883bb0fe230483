namespace Sustain.Forecast.Engine;

/// <summary>The profile of the year that all parts share.</summary>
internal static class SeasonProfile
{
    private const double LeastIndex = 0.1;

    /// <summary>The steps in which a neighbour's weight is tried, from none to a period's own.</summary>
    private const int Borrowings = 20;

    /// <summary>An index for each period of the year, shrunk by how well the other years' profile foretold each year.</summary>
    public static double[] Learn(Swings[] parts, int periods, int year)
    {
        var swings = new double[periods];
        var weights = new double[periods];
        foreach (var part in parts)
        {
            for (var period = 0; period < periods; period++)
            {
                swings[period] += part.Weights[period] * (part.Ratios[period] - 1);
                weights[period] += part.Weights[period];
            }
        }

        // Weeks and days borrow from their neighbours, since holidays move. How much is up to the same back-test.
        var reach = year > 12 ? year / 52 : 0;
        double Swing(int season, int leftOut, double borrowing)
        {
            var (sum, weight) = (0.0, 0.0);
            for (var offset = -reach; offset <= reach; offset++)
            {
                var share = offset == 0 ? 1 : borrowing;
                for (var period = (season + offset + year) % year; period < periods; period += year)
                {
                    var counts = leftOut < 0 || Math.Abs(period - leftOut) > year / 2;
                    sum += counts ? share * swings[period] : 0;
                    weight += counts ? share * weights[period] : 0;
                }
            }

            return weight > 0 ? sum / weight : 0;
        }

        List<(double Foretold, double Seen)> Pairs(double borrowing) =>
        [
            .. Enumerable.Range(0, periods).Where(period => weights[period] > 0)
                .Select(period => (Swing(period % year, period, borrowing), swings[period] / weights[period])),
        ];

        var best = Enumerable.Range(0, reach > 0 ? Borrowings + 1 : 1).Select(step => (double)step / Borrowings)
            .MinBy(borrowing => Pairs(borrowing).Sum(pair => Math.Pow(pair.Seen - pair.Foretold, 2)));
        var trust = Trust(Pairs(best).FindAll(pair => pair.Foretold != 0));
        var profile = Enumerable.Range(0, year).Select(season => 1 + (trust * Swing(season, -1, best)));
        return [.. profile.Select(index => Math.Max(LeastIndex, index))];
    }

    private static double Trust(List<(double Foretold, double Seen)> pairs)
    {
        var squares = pairs.Sum(pair => pair.Foretold * pair.Foretold);
        if (pairs.Count < 4 || squares < 1e-12)
        {
            return 0;
        }

        var slope = pairs.Sum(pair => pair.Foretold * pair.Seen) / squares;
        var errors = pairs.Sum(pair => Math.Pow(pair.Seen - (slope * pair.Foretold), 2));

        // Each pair of years is counted both ways, which halves the evidence.
        var standardError = Math.Sqrt((2 * errors / (pairs.Count - 2) / squares) + 1e-12);
        return Math.Clamp(slope, 0, 1) * SeasonModel.Support(slope / standardError, 2);
    }
}

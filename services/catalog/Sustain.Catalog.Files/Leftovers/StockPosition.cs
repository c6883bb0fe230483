using Sustain.Catalog.Files.Building;
using Sustain.Catalog.Files.Layouts;
using Sustain.Catalog.Files.Meaning;
using Sustain.Catalog.Files.Profiles;
using Sustain.Catalog.Files.Questions;
using Sustain.Catalog.Files.Reading;
using Sustain.Catalog.Files.Values;
using Sustain.Tables;

namespace Sustain.Catalog.Files.Leftovers;

/// <summary>Works out the free stock and the units on their way from a stock list's categories and further quantities.</summary>
internal sealed class StockPosition(SheetValues sheet, ColumnValues held)
{
    private readonly string?[] _meanings = new string?[sheet.Sheet.RowCount];

    /// <param name="hasReservations">A list of reservations is among the files, so reserved units must not count twice.</param>
    public void Apply(Pieces pieces, bool hasReservations)
    {
        sheet.All(Roles.StockCategory).ForEach(column => Mark(column.Raw, text => OfCode(sheet.Layout.Profile, text)));
        var unsettled = sheet.Leftovers.Where(column => column.IsWhole).ToList().FindAll(column => !ReadCategory(column));
        var counted = Array.ConvertAll(_meanings, meaning => (sbyte)(meaning == Answers.Skip ? 0 : 1));
        var units = new UnitsOfMeasure(sheet, held, counted);
        var factor = units.Factors(new Dictionary<string, StockUnit>());
        units.Targets.ToList().ForEach(target => pieces.StockUnits.TryAdd(target.Key, target.Value));
        Ask(unsettled.FindAll(column => !column.IsJudged && MayBeCategory(column)));
        AskAboutLastOrder();

        var (incoming, owed) = (sheet.All(Roles.Incoming), Owed(hasReservations));
        double Units(int row) => counted[row] == 0 ? 0 : held.Number(row) * (factor?.Invoke(row) ?? 1);
        double Sum(List<ColumnValues> columns, int row) => counted[row] == 0 ? 0 : columns.Sum(column => Math.Abs(column.NumberOrZero(row)));
        double Arriving(int row) =>
            Sum(incoming, row) + (_meanings[row] == Answers.Incoming ? Math.Max(0, Units(row)) : 0);
        double Free(int row) => _meanings[row] == Answers.Incoming ? 0 : Units(row);

        var rows = Enumerable.Range(0, counted.Length);
        if (rows.Any(row => Arriving(row) > 0))
        {
            var ordered = sheet.Find("on_order");
            sheet.Set("on_order", row => (ordered?.NumberOrZero(row) ?? 0) + Arriving(row));
            var total = rows.Sum(Arriving);
            sheet.Assume($"{total:#,0.###} units in inspection or on their way count as on order{Under(incoming)}.");
        }

        var debt = owed.Count == 0 ? 0 : rows.Sum(row => Sum(owed, row));
        if (debt > 0)
        {
            sheet.Assume($"{debt:#,0.###} units that are reserved or owed are taken off the stock{Under(owed)}.");
        }

        if (debt > 0 || factor is not null || counted.Contains((sbyte)0) || _meanings.Contains(Answers.Incoming))
        {
            sheet.Set("on_hand", row => Sum(owed, row) > 0 ? Zeroed(Free(row)) - Sum(owed, row) : Free(row));
        }

        if (factor is not null && sheet.Named("unit_price") is { } prices)
        {
            sheet.Set("unit_price", row => prices.Number(row) / factor(row));
        }

        var unfree = rows.Where(row => _meanings[row] == Answers.Skip).ToList();
        sheet.LeaveOut($"stock that is not free, {unfree.Sum(held.NumberOrZero):N0} units", unfree.Count);
    }

    /// <summary>"Last order date" in a stock list is more often the latest order than the last chance to order.</summary>
    private void AskAboutLastOrder()
    {
        if (sheet.Find("last_order_date") is { Raw.Heading.Rank: 0 } dates && !sheet.Layout.IsCanonical && !sheet.Layout.Has("support_until"))
        {
            var text = $"Is {dates.Label} the last day on which a part can be ordered?";
            var question = new Question(sheet.Sheet.Source, dates.Raw.Heading.Text, text)
                .OrIgnore("It is the day of the latest order")
                .OrMap("It is a last-time buy", "last_order_date");
            sheet.Ask(question, "It is read so.", "parts", "last_order_date");
        }
    }

    private static bool IsBackorder(string text) => Letters.Fold(text).Contains("back", StringComparison.Ordinal);

    private static double Zeroed(double units) => double.IsNaN(units) ? 0 : units;

    private static string Under(List<ColumnValues> columns) =>
        columns.Count == 0 ? "" : $" ({string.Join(", ", columns.Select(column => column.Label))})";

    private static string? OfCode(ErpProfile? profile, string code) =>
        profile?.Means(ErpCode.StockNotFree, code) == true ? Answers.Skip
        : profile?.Means(ErpCode.StockIncoming, code) == true ? Answers.Incoming
        : OfWords(code);

    private static string? OfWords(string text) => Lexicon.Of(text) switch
    {
        var sense when sense.Any(Sense.Blocked) || (sense.Is(Sense.Owed, Sense.Stock) && !IsBackorder(text)) => Answers.Skip,
        var sense when sense.Is(Sense.Inspection | Sense.Transit, Sense.Stock | Sense.Transfer | Sense.Open) => Answers.Incoming,
        _ => null,
    };

    /// <summary>What is "available" is already net of reservations, but SAP's "unrestricted" is not.</summary>
    private List<ColumnValues> Owed(bool hasReservations)
    {
        var isNet = sheet.Layout.Profile != Sap.Profile && Lexicon.Of(held.Raw.Heading.Text).Any(Sense.Free);
        return sheet.All(Roles.Owed).FindAll(column => column.Raw.Heading.Rank < 0 || !(isNet || hasReservations) || IsBackorder(column.Raw.Heading.Text));
    }

    private void Mark(RawColumn column, Func<string, string?> meaningOf)
    {
        string?[] meanings = [.. column.Pool.Cells.Select(cell => sheet.Answers.Of(column.Heading.Text, cell.Text) ?? meaningOf(cell.Text))];
        for (var row = 0; row < _meanings.Length; row++)
        {
            var meaning = meanings[column.Codes[row]];
            _meanings[row] = _meanings[row] == Answers.Skip || meaning is not (Answers.Skip or Answers.Incoming) ? _meanings[row] : meaning;
        }
    }

    /// <summary>Reads a column that the user has explained, or whose words are known. False if it leaves a value open.</summary>
    private bool ReadCategory(Leftover column)
    {
        var isAnswered = sheet.Answers.Covers(column.Header) && !sheet.Answers.GivesSizes(column.Header);
        if (!isAnswered && (column.IsCircumstance || column.Values.Count > Leftover.FewValues || column.HoldsFreeText))
        {
            return true;
        }

        // A tick under Blocked, or under Consignment.
        var whenTicked = column.Values.TrueForAll(text => CellText.Flag(text) is not null && !char.IsAsciiDigit(text[0]))
            ? OfWords(column.Header)
            : null;
        string? MeaningOf(string text) => whenTicked is not null && CellText.Flag(text) == true ? whenTicked : OfWords(text);

        var isKnown = isAnswered || column.Values.Exists(text => MeaningOf(text) is not null);
        if (isKnown)
        {
            Mark(column.Raw, MeaningOf);
            sheet.Use(column, Roles.StockCategory);
        }

        return isKnown;
    }

    /// <summary>A few values that split one part's stock, or that stand under a header which says nothing.</summary>
    private bool MayBeCategory(Leftover column)
    {
        const Sense Harmless = Sense.Stock | Sense.Free | Sense.Done | Sense.Other | Sense.Issue | Sense.Reorder;
        if (!column.HoldsKinds || column.Values.TrueForAll(text => Lexicon.Of(text).Any(Harmless))
            || !column.Sense.Is(Sense.Unknown | Sense.Type | Sense.Status | Sense.Special | Sense.Category, Sense.Stock | Sense.Code))
        {
            return false;
        }

        var (parts, sites) = (sheet["part_id"], sheet.Find("site_id"));
        var splits = Enumerable.Range(0, Math.Min(column.Rows, Leftover.RowsExamined))
            .GroupBy(row => (parts.Text(row), sites?.Text(row)), row => column.Raw.Codes[row])
            .Any(codes => codes.Distinct().Skip(1).Any());
        var isCode = !column.HoldsNumbers || (splits && column.Values.Count <= 4);
        return isCode && (splits || (column.Values.Count <= Question.MostChoices && (column.Sense == Sense.Unknown || column.Sense.Any(Sense.Special))));
    }

    private void Ask(List<Leftover> columns)
    {
        if (columns.MinBy(column => column.Values.Count) is not { } column)
        {
            return;
        }

        var totals = Enumerable.Range(0, column.Rows).GroupBy(column.Text, held.NumberOrZero)
            .Select(units => (Value: units.Key, Rows: units.Count(), Units: units.Sum()))
            .OrderByDescending(total => total.Rows).ToList();
        if (totals.TrueForAll(total => total.Units == 0))
        {
            return;
        }

        var others = columns.FindAll(other => other != column);
        others.ForEach(other => other.IsJudged = true);
        var listed = string.Join(", ", totals.Take(Question.MostChoices).Select(total => $"{total.Units:N0} under {ImportContext.QuoteValue(total.Value)}"));
        var question = sheet.Question(column, $"{column.Label} divides the stock: {listed}. Which of it is free to use?");
        foreach (var (value, _, _) in totals.Take(Question.MostChoices - 2))
        {
            question.OrValues($"Only {ImportContext.QuoteValue(value)} is free", (value, Answers.Count), (Answers.AllOthers, Answers.Skip));
        }

        question = sheet.Layout.Has("site_id") ? question : question.OrMap("They are sites", "site_id");
        var also = others.Count == 0 ? "" : $" The same goes for {ImportContext.QuoteSome(others.Select(other => other.Header))}.";
        sheet.Ask(question.OrIgnore("All of it is free", others.Select(other => other.Header)), $"All of it is counted.{also}", "parts", "on_hand");
    }
}

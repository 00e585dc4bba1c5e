using System.Text.Json.Serialization.Metadata;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>Gives every measure its keys in run.json, as if the records had a property for each.</summary>
internal static class MeasureKeys
{
    /// <summary>Every point has these, if only as null. Any other key is left out where it has no value.</summary>
    private static readonly string[] PromisedOfPoints =
        ["b", "b_se", "duration", "duration_se", "size", "size_se", "coverage", "coverage_se"];

    /// <summary>The same for every leader.</summary>
    private static readonly string[] PromisedOfLeaders = ["endemic", "size"];

    public static string ErrorKey(this Measure measure) => $"{measure.Key}_se";

    public static string TheoryKey(this Measure measure) => $"theory_{measure.Key}";

    public static void AddTo(JsonTypeInfo type)
    {
        var means = Measure.All.SelectMany(measure => new[] { measure.Key, measure.ErrorKey() });
        var theories = Measure.All.Where(measure => measure.Sweep is not null).Select(TheoryKey).Except(["theory_b"]);
        Insert(type, "major_size", means, (PointRecord point) => point.Means);
        Insert(type, "theory_b", theories, (PointRecord point) => point.TheoryMeans);
        Insert(type, "runs", Measure.All.Select(one => one.LeaderKey), (LeaderRecord leader) => leader.Influence);
    }

    /// <summary>If the type is TRecord, adds keys that read and write one of its dictionaries.</summary>
    private static void Insert<TRecord, TValue>(
        JsonTypeInfo type,
        string before,
        IEnumerable<string?> keys,
        Func<TRecord, Dictionary<string, TValue>> values
    )
    {
        var promised = typeof(TRecord) == typeof(LeaderRecord) ? PromisedOfLeaders : PromisedOfPoints;
        foreach (var key in type.Type == typeof(TRecord) ? keys.OfType<string>().Distinct() : [])
        {
            var property = type.CreateJsonPropertyInfo(typeof(TValue), key);
            property.Get = record => values((TRecord)record).GetValueOrDefault(key);
            property.Set = (record, value) => values((TRecord)record)[key] = (TValue)value!;
            property.ShouldSerialize = (_, value) => value is not null || promised.Contains(key);
            type.Properties.Insert(type.Properties.TakeWhile(other => other.Name != before).Count(), property);
        }
    }
}

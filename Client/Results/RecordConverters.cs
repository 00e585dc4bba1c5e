using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Results;

/// <summary>Reads a ticket's record as the kind that it is. Only that of a choice has a goal.</summary>
internal sealed class StudyRecordConverter : JsonConverter<StudyRecord>
{
    public override StudyRecord? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var record = JsonElement.ParseValue(ref reader);
        return record.TryGetProperty("goal", out _)
            ? record.Deserialize<ChoiceRecord>(options)
            : record.Deserialize<RunRecord>(options);
    }

    public override void Write(Utf8JsonWriter writer, StudyRecord value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, value.GetType(), options);
}

/// <summary>Leaves the parameters that only a ranking has out of choice.json.</summary>
internal sealed class ChoiceParametersConverter : JsonConverter<RunParameters>
{
    private const string Theories = "theories";

    private static readonly string[] OfRankingOnly =
        ["runs", "auto_runs", "top", "rank_by", "coverage", "thinning", "guided", Theories];

    public static void AddTo(JsonTypeInfo type)
    {
        if (type.Type == typeof(ChoiceRecord))
        {
            var parameters = type.Properties.Single(property => property.PropertyType == typeof(RunParameters));
            parameters.CustomConverter = new ChoiceParametersConverter();
        }
    }

    public override RunParameters? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var keys = JsonNode.Parse(ref reader)!.AsObject();
        keys[Theories] = new JsonArray();
        return keys.Deserialize<RunParameters>(options);
    }

    public override void Write(Utf8JsonWriter writer, RunParameters value, JsonSerializerOptions options)
    {
        var keys = JsonSerializer.SerializeToNode(value, options)!.AsObject();
        Array.ForEach(OfRankingOnly, key => keys.Remove(key));
        keys.WriteTo(writer, options);
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace Spreaders.Grains.Interfaces;

/// <summary>Core's values inside a message. Orleans would skip an unknown field, whereas this refuses it.</summary>
internal static class StrictJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <exception cref="ArgumentException">The text has something that this release does not understand.</exception>
    public static T Read<T>(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException();
        }
        catch (JsonException fault)
        {
            var key = fault.Path?.TrimStart('$', '.');
            throw new ArgumentException($"This release does not understand '{key}' in the request. Upgrade the silos.");
        }
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Spreaders.Core;

namespace Spreaders.Client.Results;

/// <summary>How the product's JSON files are written and read.</summary>
internal static class ResultJson
{
    public const int FormatVersion = 2;

    /// <summary>That of a choice's record and ticket, which earlier releases must refuse and not misread.</summary>
    public const int ChoiceFormatVersion = 3;

    private const int LatestFormat = ChoiceFormatVersion;

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            RespectNullableAnnotations = true,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver
            {
                Modifiers = { MeasureKeys.AddTo, ChoiceParametersConverter.AddTo },
            },
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower), new StudyRecordConverter() },
        };

    /// <summary>The file's content, or null if there is no such file.</summary>
    /// <exception cref="InvalidInputException">It is damaged or from a later release.</exception>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var format = document.RootElement.GetProperty("format_version").GetInt32();
            return format <= LatestFormat
                ? document.Deserialize<T>(Options)
                : throw new InvalidInputException(
                    $"{path} has format {format}, and this release reads up to {LatestFormat}. Upgrade Spreaders."
                );
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return null;
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidInputException(
                $"{path} is damaged, or was not written by Spreaders. Run again with --overwrite or another --out."
            );
        }
    }

    public static T? ReadUnlessDamaged<T>(string path)
        where T : class
    {
        try
        {
            return Read<T>(path);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}

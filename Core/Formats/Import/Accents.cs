using System.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>Splits European and Vietnamese letters from their accents.</summary>
/// <remarks>string.Normalize does nothing under invariant globalization.</remarks>
internal static class Accents
{
    /// <summary>For each combining mark, the small letters that hold it, each followed by its base.</summary>
    private static readonly (char Mark, string Pairs)[] Table =
    [
        ('\u0300', "àaèeìiòoùuѐеѝиầâằăềêồôờơừưỳy"),
        ('\u0301', "áaéeíióoúuýyćcĺlńnŕrśsźzΐϊάαέεήηίιΰϋόούυώωѓгќкấâắăếêốôớơứư"),
        ('\u0302', "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷyậạệẹộọ"),
        ('\u0303', "ãañnõoĩiũuẫâẵăẽeễêỗôỡơữưỹy"),
        ('\u0304', "āaēeīiōoūu"),
        ('\u0306', "ăaĕeğgĭiŏoŭuйиўуặạ"),
        ('\u0307', "ċcėeġgżz"),
        ('\u0308', "äaëeïiöoüuÿyϊιϋυёеїі"),
        ('\u0309', "ảaẩâẳăẻeểêỉiỏoổôởơủuửưỷy"),
        ('\u030A', "åaůu"),
        ('\u030B', "őoűu"),
        ('\u030C', "čcďděeľlňnřršsťtžz"),
        ('\u031B', "ơoưu"),
        ('\u0323', "ạaẹeịiọoợơụuựưỵy"),
        ('\u0326', "șsțt"),
        ('\u0327', "çcģgķkļlņnŗrşsţt"),
        ('\u0328', "ąaęeįiųu"),
    ];

    private static readonly Dictionary<char, (char Base, char Mark)> Parts = Table
        .SelectMany(row => row.Pairs.Chunk(2).Select(pair => (pair[0], (pair[1], row.Mark))))
        .ToDictionary();

    /// <summary>Appends a letter as its base followed by its combining marks.</summary>
    public static StringBuilder AppendDecomposed(StringBuilder text, char letter) =>
        Parts.TryGetValue(letter, out var parts)
            ? AppendDecomposed(text, parts.Base).Append(parts.Mark)
            : text.Append(letter);
}

using Spreaders.Core.Choosing;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Choosing;

/// <summary>The <see cref="ChoiceStudy"/> of one p, with the numbers and the answers of its round's jobs.</summary>
internal sealed class PointStudy
{
    private readonly ChoiceStudy study;

    public PointStudy(int point, ChoiceProblem problem)
    {
        Point = point;
        study = new ChoiceStudy(problem);
        Open();
    }

    public int Point { get; }

    /// <summary>Null once the study has its result.</summary>
    public ChoiceRound? Round { get; private set; }

    /// <summary>The number of the round's first job, which is how many jobs the earlier rounds had.</summary>
    public int FirstJob { get; private set; }

    /// <summary>The share of the study that its earlier rounds took.</summary>
    public double Share { get; private set; }

    /// <summary>The answer to each job of the round as <see cref="StrictJson"/>, or null until it comes.</summary>
    public string?[] Answers { get; private set; } = [];

    public Parcel Result => Parcel.Of(study.Result());

    /// <summary>Gives the study the answers of its round, which must all be there, and takes its next round.</summary>
    public void MoveOn()
    {
        study.Add(Array.ConvertAll(Answers, json => StrictJson.Read<ChoiceAnswer>(json!)));
        FirstJob += Answers.Length;
        Share += Round!.Share;
        Open();
    }

    private void Open()
    {
        Round = study.Next();
        Answers = new string?[Round?.Jobs.Count ?? 0];
    }
}

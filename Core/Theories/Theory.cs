namespace Spreaders.Core.Theories;

/// <summary>A way to predict b, duration and size without simulating. The numbers are stored.</summary>
public enum Theory
{
    /// <summary>The paper's quenched mean field.</summary>
    Qmf = 0,

    /// <summary>The self-consistent annealed network, which knows only the degrees.</summary>
    Annealed = 1,

    /// <summary>The paper's closed forms near the annealed threshold.</summary>
    Expansion = 2,

    /// <summary>Quenched mean field without the linearisation, cut off where the simulation is.</summary>
    Horizon = 3,

    /// <summary>A cavity closure that keeps the correlation between neighbours. It is exact on stars.</summary>
    Pair = 4,

    /// <summary>Message passing, the theory of SIR. It is exact on trees.</summary>
    Message = 5,
}

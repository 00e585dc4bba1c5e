namespace Spreaders.Core.Theories;

/// <summary>A way to predict b, duration and size without simulating.</summary>
public enum Theory
{
    /// <summary>The paper's quenched mean field.</summary>
    Qmf,

    /// <summary>The self-consistent annealed network, which knows only the degrees.</summary>
    Annealed,

    /// <summary>The paper's closed forms near the annealed threshold.</summary>
    Expansion,

    /// <summary>Quenched mean field without the linearisation, cut off where the simulation is.</summary>
    Horizon,

    /// <summary>A cavity closure that keeps the correlation between neighbours. It is exact on stars.</summary>
    Pair,
}

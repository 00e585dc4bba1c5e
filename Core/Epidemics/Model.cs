namespace Spreaders.Core.Epidemics;

/// <summary>What becomes of a node that recovers. The numbers are stored.</summary>
public enum Model
{
    /// <summary>It can be infected again.</summary>
    Sis = 0,

    /// <summary>It is never infected again.</summary>
    Sir = 1,
}

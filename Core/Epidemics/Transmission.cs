namespace Spreaders.Core.Epidemics;

/// <summary>How an arc's weight w and p make its chance to transmit in a step. The numbers are stored.</summary>
public enum Transmission
{
    /// <summary>1 − (1 − p)^w, for counts and durations of contact.</summary>
    Contacts = 0,

    /// <summary>p·w, for weights that are probabilities.</summary>
    Linear = 1,
}

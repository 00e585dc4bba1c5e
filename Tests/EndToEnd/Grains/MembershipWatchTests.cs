using System.Collections.Immutable;
using System.Net;
using System.Reflection;
using Spreaders.Silo.Diagnostics;
using Spreaders.Silo.Hosting;

namespace Spreaders.Tests.EndToEnd.Grains;

/// <summary>A silo whose row is gone at its very first look, with stand-ins for Redis and Orleans.</summary>
public sealed class MembershipWatchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public async Task ASiloWithNoRowListsItselfAsDeadHoweverOftenTheListChanges(int changes)
    {
        var address = SiloAddress.New(IPAddress.Loopback, 11111, 1);
        var version = 0;
        List<MembershipEntry> written = [];
        bool Insert(MembershipEntry row, TableVersion next)
        {
            version += version < changes ? 1 : 0;
            var isCurrent = next.Version == version + 1;
            written.AddRange(isCurrent ? [row] : []);
            return isCurrent;
        }

        var table = StandIn.For<IMembershipTable>((method, arguments) =>
            method == nameof(IMembershipTable.InsertRowAsync)
                ? Task.FromResult(Insert((MembershipEntry)arguments[0], (TableVersion)arguments[1]))
                : Task.FromResult(new MembershipTableData(new TableVersion(version, $"{version}")))
        );
        var nobody = new ClusterMembershipSnapshot(ImmutableDictionary<SiloAddress, ClusterMember>.Empty, default);
        var membership = StandIn.For<IClusterMembershipService>((_, _) => nobody);
        var self = StandIn.For<ILocalSiloDetails>((method, _) => method == "get_SiloAddress" ? address : "name");
        using var log = new LineLogger(line => line);

        var watch = new MembershipWatch(table, membership, self, log);
        var reason = await watch.UntilLost(TestContext.Current.CancellationToken);

        Assert.StartsWith("Redis no longer lists it", reason);
        var row = Assert.Single(written);
        Assert.Equal((address, SiloStatus.Dead), (row.SiloAddress, row.Status));
    }

    /// <summary>Answers every call to an interface from the method's name and its arguments.</summary>
    public class StandIn : DispatchProxy
    {
        private Func<string, object[], object> answer = null!;

        public static T For<T>(Func<string, object[], object> answer)
        {
            var proxy = Create<T, StandIn>()!;
            ((StandIn)(object)proxy).answer = answer;
            return proxy;
        }

        protected override object Invoke(MethodInfo? targetMethod, object?[]? args) =>
            answer(targetMethod!.Name, args!);
    }
}

"""Run once after each build, so that the JVM can cache what a typical start loads."""

import voterlab as vl

print(vl.simulate("er:n=100,k=4", q=0.8, times=range(11)).mean["rho"])
print(vl.simulate("ba:n=100,k=4", q=1, runs=20))
print(vl.simulate("rr:n=100,k=4", q=0.8, runs=512, opinions=3, grouped=True, times=range(11)))
print(vl.simulate(vl.graphs.complete(20), q=2, update="sync"))
print(vl.simulate("complete:n=20", q=1, opinions=3))

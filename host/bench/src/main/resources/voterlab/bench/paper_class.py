"""Prints the seconds that the paper's model as a class takes to compile, and its stored tree."""

import json
import time

import voterlab as vl


class Paper(vl.Model):
    q = 0.8

    @vl.on("node")
    def update(self, i: int) -> None:
        other = 1 - self.state[i]
        share = self.count(other, self.neighbours(i)) / self.degree(i)
        if self.chance(share**self.q):
            self.state[i] = other


vl.simulate("ring:n=9", q=1, t_max=0, engine="events")
start = time.perf_counter()
result = vl.simulate("ring:n=9", model=Paper(), t_max=0)
print(time.perf_counter() - start)
print(json.dumps(result.experiment["model"]))

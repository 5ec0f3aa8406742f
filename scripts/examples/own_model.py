"""A model of one's own: agreement builds confidence, and a confident node no longer changes.

The voter model on a lattice coarsens for ever, and ever more slowly. With confidence it freezes,
and the sooner the larger the step.

Usage: voterlab run own_model.py [FOLDER]
"""

import sys

import voterlab as vl


class Confident(vl.Model):
    step = 0.1
    confidence = vl.PerNode(0.0)

    @vl.on("node")
    def meet(self, i: int) -> None:
        j = self.choice(self.neighbours(i))
        if self.state[i] == self.state[j]:
            self.confidence[i] += self.step
            self.confidence[j] += self.step
        elif self.confidence[i] < 1:
            self.state[i] = self.state[j]


folder = sys.argv[1] if len(sys.argv) > 1 else "results/own_model"
model = Confident(step=[0, 0.003, 0.03, 0.3])
sweep = vl.sweep("lattice:n=2500", model=model, times="log:0.1:1000:41", runs=16, seed=1)
print(sweep)

panel = vl.plots.Panel(x="t", y="active links ρ", log_x=True, title="Confidence freezes the voters")
for step in sweep.summary["model_step"]:
    mean = sweep.point(model_step=step).mean
    panel.line(mean["t"], mean["rho"], error=mean["rho_sem"], label=f"step = {step:g}")
panel.save(f"{folder}/own_model.png")

"""One mixture under two rules, side by side: order 1 of a Gaussian, and the paper's exact energy.

Open it with File > Load State, and press Play. potential.pvsm is the same, as ParaView saves it.
"""

from paraview import simple

mixture = simple.LatticeGasSource(registrationName="Mixture", Size=[128, 148, 1])
view = simple.GetActiveViewOrCreate("RenderView")
for place, rule in enumerate(["Flux-field", "Exact potential"]):
    run = simple.LatticeGasStep(registrationName=rule, Input=mixture, Rule=rule, Temperature=20)
    beside = simple.Transform(registrationName=f"{rule}, in place", Input=run)
    beside.Transform.Translate = [140 * place, 0, 0]
    simple.Show(beside, view, ColorArrayName=["POINTS", "Color"], Ambient=1, Diffuse=0)

view.InteractionMode = "2D"
simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
simple.ResetCamera(view)

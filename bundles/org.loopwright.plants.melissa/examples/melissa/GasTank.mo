model GasTank "A pressure tank that is filled from the stream that passes it, and empties into it"
  import Common.*;
  parameter Real capacity(unit = "mmol", min = 1) = 20170 "Content when full: 10 L at 50 bar";
  parameter Real c0(unit = "mmol/L", min = 1e-6) = 40.34 "Gas at 1 bar, where the flow is measured";
  parameter Real x0[3](each unit = "1", each min = 0) = {0.21, 0.015, 0.775} "Mole fractions at the start";
  parameter Boolean reversed = false "A positive flow fills the tank instead";
  input Gas inlet;
  input Real flow(unit = "L/h") "Positive empties the tank";
  output Gas outlet;
  output Real level(unit = "1", start = 0.5, min = 0, max = 1) = sum(n) / capacity "Share of the capacity";
  output Real O2(unit = "1") = x[gasO2] "Mole fraction of oxygen";
protected
  Real n[3](each unit = "mmol", each nominal = 10) annotation(elements(C = gasC, N = gasN, O = gasO));
  Real x[3](each unit = "1") = if sum(n) < 0.001'mmol' then inlet.c / sum(inlet.c) else n / sum(n);
  Real released(unit = "L/h") = if reversed then -flow else flow;
initial equation
  n = level.start * capacity * x0;
equation
  if released > 0 then
    der(n) = -c0 * released * x;
    // The flow stays positive, so that the mixture is defined even when more is tapped upstream than arrives.
    outlet.flow = max(inlet.flow, 0) + released;
    outlet.c = (inlet.flow * inlet.c + c0 * released * x) / (max(inlet.flow, 0) + released);
  else
    der(n) = -c0 * released * inlet.c / sum(inlet.c);
    outlet.flow = inlet.flow + released * c0 / sum(inlet.c);
    outlet.c = inlet.c;
  end if;
end GasTank;

model Valve "A control valve with a lagging stem; its flow can drive a feed or a pump"
  parameter Real Kv(unit = "L/h", min = 0) = 200 "Flow of water when fully open, at a drop of 1 bar";
  parameter Real tau(unit = "s", min = 1e-6) = 2 "Time constant of the stem";
  parameter Real rangeability(unit = "1", min = 1) = 1 "1 is a linear valve; 50 is usual for equal percentage";
  input Real opening(unit = "%") "What the controller asks for";
  input Real drop(unit = "bar") = 1 "Pressure drop";
  output Real flow(unit = "L/h");
  output Real stem(unit = "%", start = 0, nominal = 1) "Position of the stem";
protected
  Real passage(unit = "1") = if rangeability > 1 then (rangeability ^ stem - 1) / (rangeability - 1) else stem;
equation
  tau * der(stem) = max(0, min(100'%', opening)) - stem;
  flow = Kv * passage * sign(drop) * sqrt(abs(drop) / 1'bar');
end Valve;

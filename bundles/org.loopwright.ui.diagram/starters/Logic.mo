model Logic "What is sent in each state"
  input Integer state;
  input Real u;
  output Real y = if state == 2 then 1 else 0;
end Logic;

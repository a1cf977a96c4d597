model Mixer "Joins two liquid streams"
  import Streams.*;
  input Liquid first, second;
  output Liquid outlet;
protected
  Real share(unit = "1") = if outlet.flow == 0 then 0.5 else second.flow / outlet.flow "Of the second stream";
equation
  outlet.flow = first.flow + second.flow;
  outlet.c = first.c + share * (second.c - first.c);
  outlet.T = first.T + share * (second.T - first.T);
end Mixer;

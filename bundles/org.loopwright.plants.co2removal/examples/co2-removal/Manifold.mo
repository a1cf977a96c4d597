model Manifold "The fan, the pump, and the valves that connect the beds in four modes"
  import Air.*;
  input Integer mode = 1 "1, 2: bed 1 adsorbs while bed 2 saves its air, then desorbs. 3, 4: the beds swap";
  input Real v1(unit = "m3/h", min = 0, max = 49) = 30 "Cabin air through the adsorbing bed";
  input Real v2(unit = "m3/h", min = 0, max = 1.1) = 1.1 "Gas pumped out of the other bed";
  input Gas air, from1, from2;
  output Gas to1, to2;
  output Gas cleaned "To the cabin, with the air that is saved", recovered "From a desorption";
  output Real fan(unit = "m3/h") = v1;
  output Integer duty1 = if first then 1 else other "1 adsorb, 2 air-save, 3 desorb";
  output Integer duty2 = if first then other else 1;
  output Real flow1(unit = "m3/h") = if first then v1 else v2;
  output Real flow2(unit = "m3/h") = if first then v2 else v1;
protected
  Boolean first = mode <= 2;
  Integer saving = if mode == 1 or mode == 3 then 1 else 0;
  Integer other = 3 - saving;
  Real pumped[3](unit = "g/h") = if first then from2.rate else from1.rate;
equation
  to1.rate = (if first then 1 else 0) * air.rate;
  to2.rate = (if first then 0 else 1) * air.rate;
  cleaned.rate = (if first then from1.rate else from2.rate) + saving * pumped;
  recovered.rate = (1 - saving) * pumped;
  to1.flow = sum(to1.rate);
  to2.flow = sum(to2.rate);
  cleaned.flow = sum(cleaned.rate);
  recovered.flow = sum(recovered.rate);
end Manifold;

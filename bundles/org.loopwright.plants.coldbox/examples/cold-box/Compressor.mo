model Compressor "The warm end: it takes any flow, and gives precooled gas at a fixed pressure"
  import Helium.*;
  parameter Pressure Phigh = 16;
  parameter Temperature Twarm = 80;
  input Exhaust suction;
  output Supply discharge;
equation
  discharge.P = Phigh;
  discharge.T = Twarm;
end Compressor;

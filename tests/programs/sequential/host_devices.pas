type page = array (.1..512.) of char;
type request = record operation, status, argument: integer end;
procedure p1;
procedure write(c: char);
procedure p3; procedure p4; procedure p5; procedure p6; procedure p7; procedure p8;
procedure p9; procedure p10; procedure p11; procedure p12; procedure p13; procedure p14;
procedure p15; procedure p16; procedure p17; procedure p18; procedure p19;
procedure iotransfer(device: integer; var param: request; var block: page);
procedure iomove(device: integer; var param: request);
program devices;
var param: request; block: page;
begin
  param.operation := 0; param.status := 0; iotransfer(1, param, block); write(chr(param.status + ord('0')));
  param.operation := 2; param.status := 0; iomove(2, param); write(chr(param.status + ord('0')));
  write('(:10:)')
end.
=== flags
--dialect sequential
=== stdout
33

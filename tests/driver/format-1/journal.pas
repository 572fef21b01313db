unit journal;
interface
uses sysutils;
procedure note(const pattern: ansistring; const values: array of const);
procedure relay(procedure take(const values: array of const));
implementation
procedure note(const pattern: ansistring; const values: array of const);
begin writeln(format(pattern, values)) end;
procedure relay(procedure take(const values: array of const));
begin take([3, 'four', 5.5]) end;
end.

{ Files and the environment. }

function DirectoryExists(const path: ansistring): boolean;
begin Result := (path <> '') and (PathStatus(pchar(StrPas(pchar(path)) + '/.')) <> Absent) end;

function FileExists(const path: ansistring): boolean;
begin Result := (PathStatus(pchar(path)) <> Absent) and not DirectoryExists(path) end;

function DeleteFile(const path: ansistring): boolean;
begin Result := PathRemove(pchar(path)) = 0 end;

function RenameFile(const path, newPath: ansistring): boolean;
begin Result := PathRename(pchar(path), pchar(newPath)) = 0 end;

{ Free Pascal takes both on every system. }
const separators = ['/', '\'];

function LastPlace(const sought: TSysCharSet; const s: ansistring): int64;
begin
  Result := length(s);
  while (Result > 0) and not (s[Result] in sought) do dec(Result)
end;

function EndsInSeparator(const path: ansistring): boolean;
begin Result := (path <> '') and (path[length(path)] in separators) end;

function ExtractFilePath(const path: ansistring): ansistring;
begin Result := Copy(path, 1, LastPlace(separators, path)) end;

function ExtractFileDir(const path: ansistring): ansistring;
var shorter: ansistring;
begin
  Result := ExtractFilePath(path);
  shorter := ExcludeTrailingPathDelimiter(Result);
  if (shorter <> '') and not EndsInSeparator(shorter) then Result := shorter
end;

function IncludeTrailingPathDelimiter(const path: ansistring): ansistring;
begin if EndsInSeparator(path) then Result := path else Result := path + PathDelim end;

function ExcludeTrailingPathDelimiter(const path: ansistring): ansistring;
begin Result := Copy(path, 1, length(path) - ord(EndsInSeparator(path))) end;

function ExtractFileName(const path: ansistring): ansistring;
begin Result := Copy(path, LastPlace(separators, path) + 1) end;

function ExtractFileExt(const path: ansistring): ansistring;
var name: ansistring;
begin
  name := ExtractFileName(path);
  if LastPlace(['.'], name) > 1 then Result := Copy(name, LastPlace(['.'], name)) else Result := ''
end;

function ChangeFileExt(const path, extension: ansistring): ansistring;
begin Result := Copy(path, 1, length(path) - length(ExtractFileExt(path))) + extension end;

function GetEnvironmentVariable(const name: ansistring): ansistring;
begin Result := StrPas(Environment(pchar(name), Pos('=', name + '=') - 1)) end;

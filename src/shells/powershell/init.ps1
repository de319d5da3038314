# A module of its own keeps these names out of the session. A second init takes the first one's place.
Remove-Module subline -ErrorAction Ignore
New-Module subline {

# --- Set-up

$binary = @binary@
$options = @(@options@)
$env:SUBLINE_INIT = @script@
$utf8 = [Text.UTF8Encoding]::new($false)
$plain = '{"left": "> ", "uses": "", "switches": "", "preamble": "", "error": "", "widths": "2"}'
$state = @{
  helper = $null; requests = $null; replies = $null; id = 0; prompts = 0; failures = 0; names = ''
  command = 0; code = 0; duration = ''; mode = ''; kind = 'prompt'; lastCode = $null; called = ''; values = ''
  reply = $null; reported = ''; used = ''; continuation = ''; rows = 0; isCollapsing = $false; isEnding = $false
}
$hasEditor = $null -ne ('Microsoft.PowerShell.PSConsoleReadLine' -as [type])

# --- Asking the helper

# It starts from /, as it cannot start in a deleted folder.
function Start-Subline([string[]] $words) {
  $start = [Diagnostics.ProcessStartInfo]::new($binary, [string[]]($words + $options))
  $start.WorkingDirectory = '/'
  $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
  $start.StandardOutputEncoding = $utf8
  [Diagnostics.Process]::Start($start)
}

function Read-Line($reader, [int] $patience) {
  $line = $reader.ReadLineAsync()
  if (-not $line.Wait($patience)) { throw [TimeoutException]::new() }
  if ($null -eq $line.Result) { throw [IO.EndOfStreamException]::new() }
  $line.Result
}

function Read-Reply([string] $json) {
  [Text.Json.JsonSerializer]::Deserialize($json, [Collections.Generic.Dictionary[string, string]], [Text.Json.JsonSerializerOptions]::Default)
}

function Start-Helper {
  $state.helper = Start-Subline 'serve', '--pid', $PID, '--binary', $binary
  $folder = (Read-Line $state.helper.StandardOutput 2000).Split(' ', 2)[1]
  $state.requests = [IO.FileStream]::new("$folder/request", 'Open', 'ReadWrite', 'ReadWrite', 0)
  # With a writer of its own for the moment, opening the reply pipe cannot block, whatever has become of the helper.
  $writer = [IO.FileStream]::new("$folder/reply", 'Open', 'ReadWrite', 'ReadWrite', 0)
  $state.replies = [IO.StreamReader]::new([IO.FileStream]::new("$folder/reply", 'Open', 'Read', 'ReadWrite', 0), $utf8)
  $writer.Dispose()
  $state.names = ''
}

function Stop-Helper([bool] $isHung) {
  if ($isHung -and $state.helper) { $state.helper.Kill() }
  if ($state.requests) { $state.requests.Dispose() }
  $state.helper = $state.requests = $state.replies = $null
}

# The helper names the variables that the script reads, and then gets only those, and git's.
function Request-Prompt([string[]] $facts, [int] $patience) {
  $all = [Environment]::GetEnvironmentVariables()
  $wanted = if ($state.names) { $state.names.Split(' ') + (@($all.Keys) -clike 'GIT_*') } else { $all.Keys }
  $variables = foreach ($name in $wanted) { if ($all.ContainsKey($name)) { "$name=$($all[$name])`0" } }
  $id = ++$state.id
  $words = "--id=$id", "--kind=$($state.kind)", "--names=$($state.names)" + $facts
  $bytes = $utf8.GetBytes("`0`u{1}`0$($words -join "`0")`0--`0$(-join $variables)`0`u{2}`0")
  if (-not $state.requests.WriteAsync($bytes, 0, $bytes.Length).Wait($patience)) { throw [TimeoutException]::new() }
  # Each answer is a line that starts with seven characters of length, and its request's number.
  do { $head, $json = (Read-Line $state.replies $patience).Substring(7).Split(' ', 2) } until ($head -eq "_subline_answered=$id")
  $reply = Read-Reply $json
  $state.names = $reply['names']
  if ($reply['outcome'] -eq 'send-all') { Request-Prompt $facts $patience } else { $reply }
}

function Get-FromHelper([string[]] $facts, [int] $patience) {
  foreach ($try in 1, 2) {
    if ($state.failures -ge @failures@) { return }
    try {
      if (-not $state.helper) { Start-Helper }
      $reply = Request-Prompt $facts $patience
      if ($reply['outcome'] -eq 'drawn') { return $reply }
      Stop-Helper $false
    } catch {
      $global:Error.RemoveAt(0)
      $state.failures++
      $isHung = $_.Exception -is [TimeoutException]
      Stop-Helper $isHung
      if ($isHung) { return }
    }
  }
}

# --- Falling back

function Get-FromOneShot([string[]] $facts, [int] $patience) {
  try {
    Read-Reply (Read-Line (Start-Subline (, 'hook' + $facts)).StandardOutput ($patience + 1000))
  } catch {
    $global:Error.RemoveAt(0)
    Read-Reply $plain
  }
}

# --- The user's own variables and functions

function Get-Answer([string] $key, $items) {
  $answer = "`u{1e}$key" + -join $(foreach ($item in $items) { "`u{1f}" + ("$item" -replace '[\x00\x1e\x1f]') })
  $answer.Substring(0, [Math]::Min($answer.Length, 16384))
}

# A key, and a variable's name.
function _subline_read([string[]] $words) {
  $variables = $ExecutionContext.SessionState.PSVariable
  $state.values += Get-Answer $words[0] ($variables.GetValue("global:$($words[1])") ?? [Environment]::GetEnvironmentVariable($words[1]))
}

# A program within a function reads the terminal, whatever is piped in. It gets no input only as it would in a remote session.
$remoteness = [psobject].Assembly.GetType('System.Management.Automation.NativeCommandProcessor')?.GetProperty('IsServerSide', [Reflection.BindingFlags] 'NonPublic, Public, Static')

# A key, and a command. Its status is 1 if it throws, and otherwise that of the last program that it has run.
function _subline_call([string[]] $words) {
  $key, $name, $arguments = $words[0], $words[1], @($words | Select-Object -Skip 2)
  $code, $lines, $before = 127, @(), $ExecutionContext.SessionState.PSVariable.GetValue('global:LASTEXITCODE')
  if ($ExecutionContext.InvokeCommand.GetCommand($name, 'All')) {
    $wasRemote = ${remoteness}?.GetValue($null)
    try {
      ${remoteness}?.SetValue($null, $true)
      if ($state.code) { Write-Error '' -ErrorAction Ignore }
      $lines = & $name @arguments
      $hasSucceeded, $after = $?, $ExecutionContext.SessionState.PSVariable.GetValue('global:LASTEXITCODE')
      $code = if (-not [object]::ReferenceEquals($after, $before)) { $after } elseif ($hasSucceeded) { 0 } else { 1 }
    } catch {
      $global:Error.RemoveAt(0)
      $code = 1
    } finally {
      ${remoteness}?.SetValue($null, $wasRemote)
    }
    $global:LASTEXITCODE = $before
  }
  $state.called += Get-Answer $key @($code, ($lines -join "`n").TrimEnd("`n"))
}

# --- Drawing

# Whether the last command has set $LASTEXITCODE, even to what it was: each time, it is given an object of its own.
function Test-NewCode($variable) {
  if ($null -eq $variable -or $variable.Value -isnot [int]) { return $false }
  -not [object]::ReferenceEquals($variable.Value, $state.lastCode)
  $variable.Value = [int]::Parse("$($variable.Value)")
  $state.lastCode = $variable.Value
}

# A cmdlet that fails sets no code, and leaves an earlier program's in place.
function Get-ExitCode($command, $failure, $variable, [bool] $isNewCode) {
  if ($command.ExecutionStatus -eq 'Stopped') { return 130 }
  if (-not $isNewCode -or $variable.Value -eq 0) { return 1 }
  $call = if ($failure -is [Management.Automation.ErrorRecord]) { $failure.InvocationInfo }
  if (-not $call -or $call.HistoryId -ne $command.Id -or $call.ScriptName) { return $variable.Value }
  # Both have failed, so the line's last statement decides.
  $last = [Management.Automation.Language.Parser]::ParseInput($command.CommandLine, [ref] $null, [ref] $null).EndBlock.Statements[-1]
  $endsLine = $last -is [Management.Automation.Language.PipelineAst] -and
    $call.ScriptLineNumber -eq $last.Extent.StartLineNumber -and $call.OffsetInLine -ge $last.Extent.StartColumnNumber
  if ($endsLine) { 1 } else { $variable.Value }
}

function Update-Command($command, [bool] $hasSucceeded) {
  $failure = if ($global:Error.Count -gt 0) { $global:Error[0] }
  $variable = $ExecutionContext.SessionState.PSVariable.Get('global:LASTEXITCODE')
  $isNewCode = Test-NewCode $variable
  $state.duration = ''
  $state.mode = if ($hasEditor -and [Microsoft.PowerShell.PSConsoleReadLine]::GetOptions().EditMode -eq 'Vi') { 'insert' }
  if ($null -eq $command) { return }
  $state.command, $state.duration = $command.Id, [long] $command.Duration.TotalMilliseconds
  # A syntax error leaves $? as it was.
  $isGood = $hasSucceeded -and $command.ExecutionStatus -eq 'Completed'
  $state.code = if ($isGood) { 0 } else { Get-ExitCode $command $failure $variable $isNewCode }
}

function Get-Reply {
  $patience = 1500 + $(if ($env:SUBLINE_TIMEOUT -match '^\d{1,8}$') { [int] $env:SUBLINE_TIMEOUT } else { 0 })
  $here = $ExecutionContext.SessionState.Path.CurrentLocation
  $place = @(
    if ($here.Provider.Name -eq 'FileSystem') { "--cwd=$($here.ProviderPath)" }
    if (-not $here.Path.StartsWith('/')) { "--location=$($here.Path)" }
  )
  $jobs = @(Get-Job).Where({ $_.State -in 'NotStarted', 'Running' }).Count
  $facts = $place + ("--exit-code=$($state.code)", "--duration=$($state.duration)", "--vi-mode=$($state.mode)",
    "--jobs=$jobs", "--columns=$([Console]::WindowWidth)", "--wait=$env:SUBLINE_TIMEOUT")
  # One failure is forgiven every so many prompts, so that a helper gets another chance.
  if ($state.kind -eq 'prompt' -and $state.failures -gt 0 -and ++$state.prompts % @forgiveness@ -eq 0) { $state.failures-- }
  # A redraw reads variables anew, but calls no function again.
  if ($state.kind -eq 'prompt') { $state.called = '' }
  $state.values = ''
  foreach ($round in 0..50) {
    $words = $facts + "--answers=-$($state.called)$($state.values)"
    $reply = (Get-FromHelper $words $patience) ?? (Get-FromOneShot $words $patience)
    if (-not $reply['questions']) { break }
    Invoke-Expression $reply['questions']
  }
  $reply
}

# The rows above the one that is typed on, in a window of the present width.
function Measure-Rows {
  $widths, $columns, $rows = $state.reply['widths'].Split(' '), [Math]::Max(1, [Console]::WindowWidth), 0
  for ($line = 1; $line -lt $widths.Count; $line++) { $rows += [Math]::Max(1, [Math]::Ceiling($widths[$line - 1] / $columns)) }
  [int] ($rows + [Math]::Floor([Math]::Max(0, [int] $widths[-1] - 1) / $columns))
}

function Set-Rows([int] $rows) {
  if ($rows -ne $state.rows) { Set-PSReadLineOption -ExtraPromptLineCount ($state.rows = $rows) }
}

function Update-Prompt {
  # After a resize, not every terminal has wrapped the lines anew. Going up too far would erase output.
  Set-Rows ([Math]::Min($state.rows, (Measure-Rows)))
  [Microsoft.PowerShell.PSConsoleReadLine]::InvokePrompt()
}

# Collapses the prompt if the editor's function of that name is about to end the line, and then calls it.
function Complete-Line([string] $function, $key, $argument) {
  $problems, $selected = $null, -1
  [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref] $null, [ref] $null, [ref] $problems, [ref] $null)
  [Microsoft.PowerShell.PSConsoleReadLine]::GetSelectionState([ref] $selected, [ref] $null)
  $goesOn = switch ($function) {
    CancelLine { $false }
    CopyOrCancelLine { $selected -ge 0 }
    ValidateAndAcceptLine { $problems.Count -gt 0 }
    default { [bool] ($problems | Where-Object IncompleteInput) }
  }
  if ($state.used -match 'transient' -and -not $goesOn) {
    $state.isCollapsing = $true
    try { Update-Prompt } finally { $state.isCollapsing = $false }
  }
  # Leaving vi's command mode would draw the whole prompt again.
  $state.isEnding = $true
  try { [Microsoft.PowerShell.PSConsoleReadLine]::$function($key, $argument) } finally { $state.isEnding = $false }
}

# Each key that ends a line, unless it has a handler of the user's own. The keys of vi's command mode are in brackets.
function Register-LineEnds {
  foreach ($handler in Get-PSReadLineKeyHandler -Bound) {
    $function = $handler.Function -replace '^subline '
    if ($function -notmatch '^(?:(?:Vi|ValidateAnd)?AcceptLine(?:OrExit)?|AcceptAndGetNext|(?:CopyOr)?CancelLine)$') { continue }
    $mode = if ($handler.Key -match '^<(.+)>$') { @{ Chord = $Matches[1]; ViMode = 'Command' } } else { @{ Chord = $handler.Key } }
    $code = $ExecutionContext.SessionState.Module.NewBoundScriptBlock([scriptblock]::Create("Complete-Line $function @args"))
    Set-PSReadLineKeyHandler @mode -BriefDescription "subline $function" -ScriptBlock $code
  }
}

# Follows what the script uses. A change of the editing mode resets all keys.
function Sync-Editor($reply) {
  $uses = "$($reply['uses']) $([Microsoft.PowerShell.PSConsoleReadLine]::GetOptions().EditMode)"
  Set-Rows (Measure-Rows)
  if ($uses -match 'continuation' -and $reply['continuation'] -cne $state.continuation) {
    Set-PSReadLineOption -ContinuationPrompt ($state.continuation = $reply['continuation'])
  }
  if ($uses -eq $state.used) { return }
  $state.used = $uses
  # PSReadLine would paint over the prompt's end while the line has an error.
  Set-PSReadLineOption -PromptText ''
  if ($uses -match 'transient') { Register-LineEnds }
  if ($uses -match 'vi-mode' -and (Get-PSReadLineOption).ViModeIndicator -eq 'None') {
    Set-PSReadLineOption -ViModeIndicator Script -ViModeChangeHandler {
      $state.mode = if ($args[0] -eq 'Command') { 'normal' } else { 'insert' }
      if (-not $state.isEnding) { Update-Prompt }
    }
  }
}

# It writes nothing, as other tools call it to measure the prompt.
function Get-Prompt([bool] $hasSucceeded) {
  $command = Get-History -Count 1 | Where-Object Id -NE $state.command
  $isEditing = $null -eq $command -and (Get-PSCallStack).Command -contains 'PSConsoleHostReadLine'
  $state.kind = if ($isEditing) { 'redraw' } else { 'prompt' }
  if ($state.isCollapsing) { return "`e[J" + $(if ($state.used -match 'clock') { Get-Reply } else { $state.reply })['transient'] }
  if (-not $isEditing) { Update-Command $command $hasSucceeded }
  $reply = $state.reply = Get-Reply
  $problem = if (-not $isEditing -and $reply['error'] -and $reply['error'] -ne $state.reported) { $reply['error'] + "`n" }
  if (-not $isEditing) { $state.reported = $reply['error'] }
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  foreach ($switch in $reply['switches'].Split(' ', [StringSplitOptions]::RemoveEmptyEntries)) {
    $name, $value = $switch.Split('=')
    [Environment]::SetEnvironmentVariable($name, $value)
  }
  if ($hasEditor) { Sync-Editor $reply }
  "$problem$($reply['preamble'])$($reply['left'])"
}

function global:prompt {
  $hasSucceeded = $global:?
  Get-Prompt $hasSucceeded
  # The next command still sees how the last one ended.
  if (-not $hasSucceeded) { Write-Error '' -ErrorAction Ignore }
}

$ExecutionContext.SessionState.Module.OnRemove = { Stop-Helper $false }
Export-ModuleMember

} | Import-Module

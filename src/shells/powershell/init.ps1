# A module of its own keeps these names out of the session. A second init takes the first one's place.
Remove-Module subline -ErrorAction Ignore
New-Module subline {

# --- Set-up

$binary = @binary@
$options = @(@options@)
$env:SUBLINE_INIT = @script@
$utf8 = [Text.UTF8Encoding]::new($false)
$plain = '{"left": "> ", "uses": "", "switches": "", "preamble": "", "error": ""}'
$state = @{
  helper = $null; requests = $null; replies = $null; id = 0; failures = 0; names = ''
  command = 0; code = 0; duration = ''; mode = ''; kind = 'prompt'
  reply = $null; reported = ''; used = ''; continuation = ''; rows = 0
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
    if ($state.failures -ge 3) { return }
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

# --- Drawing

# A cmdlet that fails sets no code, and leaves an earlier program's in place.
function Update-Command([bool] $hasSucceeded) {
  $last = @(Get-History -Count 1)
  $state.duration = ''
  $state.mode = if ($hasEditor -and [Microsoft.PowerShell.PSConsoleReadLine]::GetOptions().EditMode -eq 'Vi') { 'insert' }
  if ($last.Count -eq 0 -or $last[0].Id -eq $state.command) { return }
  $state.command = $last[0].Id
  $state.duration = [long] $last[0].Duration.TotalMilliseconds
  $failure = if ($global:Error.Count -gt 0) { $global:Error[0] -as [Management.Automation.ErrorRecord] }
  $isCmdlet = $failure -and $failure.InvocationInfo -and $failure.InvocationInfo.HistoryId -eq $state.command
  $code = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
  $state.code = if ($hasSucceeded) { 0 } elseif ($isCmdlet -or -not $code) { 1 } else { $code }
}

function Get-Reply {
  $patience = 1500 + $(if ($env:SUBLINE_TIMEOUT -match '^\d{1,8}$') { [int] $env:SUBLINE_TIMEOUT } else { 0 })
  $here = $ExecutionContext.SessionState.Path.CurrentLocation
  $place = if ($here.Provider.Name -eq 'FileSystem') { "--cwd=$($here.ProviderPath)" } else { "--location=$($here.Path)" }
  $jobs = @(Get-Job).Where({ $_.State -in 'NotStarted', 'Running' }).Count
  $facts = $place, "--exit-code=$($state.code)", "--duration=$($state.duration)", "--vi-mode=$($state.mode)",
    "--jobs=$jobs", "--columns=$([Console]::WindowWidth)", "--wait=$env:SUBLINE_TIMEOUT"
  # Old failures are forgiven, so a helper gets another chance.
  if ($state.failures -gt 0 -and ++$state.id % 32 -lt 2) { $state.failures-- }
  (Get-FromHelper $facts $patience) ?? (Get-FromOneShot $facts $patience)
}

function Update-Prompt([string] $kind) {
  $state.kind = $kind
  [Microsoft.PowerShell.PSConsoleReadLine]::InvokePrompt()
  $state.kind = 'prompt'
}

function Submit-Line {
  $problems = $null
  [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref] $null, [ref] $null, [ref] $problems, [ref] $null)
  if ($state.used -match 'transient' -and -not ($problems | Where-Object IncompleteInput)) { Update-Prompt collapse }
  [Microsoft.PowerShell.PSConsoleReadLine]::AcceptLine()
}

# Follows what the script uses. A key or handler of the user's own stays.
function Sync-Editor($reply) {
  $uses, $rows = $reply['uses'], ($reply['left'].Split("`n").Count - 1)
  if ($rows -ne $state.rows) { Set-PSReadLineOption -ExtraPromptLineCount ($state.rows = $rows) }
  if ($uses -match 'continuation' -and $reply['continuation'] -cne $state.continuation) {
    Set-PSReadLineOption -ContinuationPrompt ($state.continuation = $reply['continuation'])
  }
  if ($uses -eq $state.used) { return }
  $state.used = $uses
  # PSReadLine would paint over the prompt's end while the line has an error.
  Set-PSReadLineOption -PromptText ''
  if ($uses -match 'transient' -and (Get-PSReadLineKeyHandler -Chord Enter)[0].Function -in 'AcceptLine', 'subline') {
    Set-PSReadLineKeyHandler -Chord Enter -BriefDescription subline -ScriptBlock { Submit-Line }
  }
  if ($uses -match 'vi-mode' -and (Get-PSReadLineOption).ViModeIndicator -eq 'None') {
    Set-PSReadLineOption -ViModeIndicator Script -ViModeChangeHandler {
      $state.mode = if ($args[0] -eq 'Command') { 'normal' } else { 'insert' }
      Update-Prompt redraw
    }
  }
}

function Get-Prompt([bool] $hasSucceeded) {
  if ($state.kind -eq 'collapse') { return "`e[J" + $state.reply['transient'] }
  if ($state.kind -eq 'prompt') { Update-Command $hasSucceeded }
  $reply = $state.reply = Get-Reply
  if ($state.kind -eq 'prompt') {
    $problem = if ($reply['error'] -and $reply['error'] -ne $state.reported) { $reply['error'] + "`n" }
    $state.reported = $reply['error']
    [Console]::Out.Write($reply['preamble'] + $problem)
  }
  # An environment's name shows once: where the script has it, the tool's own prefix goes.
  foreach ($switch in $reply['switches'].Split(' ', [StringSplitOptions]::RemoveEmptyEntries)) {
    $name, $value = $switch.Split('=')
    [Environment]::SetEnvironmentVariable($name, $value)
  }
  if ($hasEditor) { Sync-Editor $reply }
  $reply['left']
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

# Takes a trial's steps, once PowerShell has read its profiles: see `TrialKit`.
Import-Module PSReadLine

Set-PSReadLineKeyHandler -Chord Ctrl+Shift+F12 -ScriptBlock {
  . ([scriptblock]::Create([IO.File]::ReadAllText(@folder@ + '/step')))
  [IO.File]::WriteAllText(@folder@ + '/done', '')
  [Microsoft.PowerShell.PSConsoleReadLine]::AcceptLine()
}

function global:_subline_go([string] $place, [string] $scene) {
  if (-not (Test-Path variable:global:_subline_opened_in)) { $global:_subline_opened_in = $PWD.Path }
  if (-not $place) { $place = $global:_subline_opened_in }
  if ($PWD.Path -ne $place) { Set-Location -LiteralPath $place }
}

function global:_subline_report {
  $module = (Get-Command prompt).ModuleName
  $fields = @(
    foreach ($name in @variables@) { $name, [Environment]::GetEnvironmentVariable($name) }
    foreach ($name in @functions@) { $name, (Get-Command -ErrorAction Ignore $name).Definition }
    'prompt', "$module $function:prompt"
    if ("$function:prompt" -match 'go\.microsoft\.com/fwlink') { 'stock', "$module $function:prompt" }
    'shown', [int] ($module -eq 'subline')
    'SUBLINE_PID', $(if (Get-Module subline) { $PID })
    'end', ''
  )
  [IO.File]::WriteAllText(@folder@ + '/answers', -join ($fields | ForEach-Object { "$_`0" }))
}

$null = New-Item (@folder@ + '/done')

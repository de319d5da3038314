# Loads the profile for a trial, and says what it has made of the prompt.
$global:_subline_stock, $global:_subline_stage = "$function:prompt", @folder@
foreach ($_subline_file in $PROFILE.AllUsersAllHosts, $PROFILE.AllUsersCurrentHost, $PROFILE.CurrentUserAllHosts, @rc@) {
  if (Test-Path -LiteralPath $_subline_file) { . $_subline_file }
}
Import-Module PSReadLine
Set-PSReadLineOption -HistorySaveStyle SaveNothing

function global:_subline_scene([int] $number) {
  Set-Location -LiteralPath @(@places@)[$number - 1]
}

function global:_subline_report {
  $module = (Get-Command prompt).ModuleName
  $fields = @(
    foreach ($name in @variables@) { $name, [Environment]::GetEnvironmentVariable($name) }
    foreach ($name in @functions@) { $name, (Get-Command -ErrorAction Ignore $name).Definition }
    'prompt', "$module $function:prompt"
    'stock', " $_subline_stock"
    'shown', [int] ($module -eq 'subline')
    'SUBLINE_PID', $(if (Get-Module subline) { $PID })
    'end', ''
  )
  [IO.File]::WriteAllText(@folder@ + '/answers', -join ($fields | ForEach-Object { "$_`0" }))
}

$null = New-Item (@folder@ + '/loaded')

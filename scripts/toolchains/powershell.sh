conda_install powershell 'powershell=7'

conda_install dotnet 'dotnet-sdk=10'

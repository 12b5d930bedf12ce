conda_install r 'r-httr=1' 'r-httr2=1' r-jsonlite

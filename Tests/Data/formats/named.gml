Creator "Spreaders"
graph [
  directed 0
  node [ id 0 label "Åke" graphics [ id 9 x 1.5 ] ]
  node [ id 1 label "Li" graphics [ id 9 x 1.5 ] ]
  node [ id 2 label "Noor" graphics [ id 9 x 1.5 ] ]
  node [ id 3 label "Omar" graphics [ id 9 x 1.5 ] ]
  node [ id 4 label "Zoë" graphics [ id 9 x 1.5 ] ]
  edge [ source 0 target 1 ]
  edge [ source 0 target 4 ]
  edge [ source 1 target 4 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
]

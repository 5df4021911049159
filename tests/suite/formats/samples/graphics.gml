Creator "a test"
# a comment
graph [
  directed 1
  node [ id 4 label "M&uuml;ller &#38; S&#xF6;hne" gid 9 graphics [ x 1.5E+2 y -2e-1 w 10 h 4 fill "#ff0000" ] ]
  node [ id 5 graphics [ x 0 y 0 ] LabelGraphics [ x 3 y 3 ] ]
  node [ id 9 isGroup 1 ]
  edge [ source 4 target 5 graphics [ Line [ point [ x 150 y -0.2 ] point [ x 7 y 8 ] point [ x 0 y 0 ] ] ] ]
  edge [ source 4 target 5 ]
]

\ Choose projects within a budget. Some pairs help each other, and some compete.
Maximize
 gain: 6 bridge + 5 tunnel + 8 harbour + 9 railway + 6 school + 7 clinic
   + [ 8 harbour * railway + 6 school * clinic - 14 bridge * tunnel ] / 2 - 3
Subject To
 budget: 2 bridge + 3 tunnel + 6 harbour + 7 railway + 2.5 school + 4 clinic <= 16
 crossing: bridge + tunnel >= 1
Binary
 bridge tunnel harbour railway school clinic
End

VERSION 1.0 CLASS
BEGIN
  MultiUse = -1  'True
END
Attribute VB_Name = "XlrelEvents"
Attribute VB_GlobalNameSpace = False
Attribute VB_Creatable = False
Attribute VB_PredeclaredId = False
Attribute VB_Exposed = False
' Hears when a workbook opens.
Option Explicit

Private WithEvents mExcel As Application

Public Sub Watch(ByVal host As Application)
    Set mExcel = host
End Sub

Private Sub mExcel_WorkbookOpen(ByVal Wb As Workbook)
    XlrelRepairLinks Wb
End Sub

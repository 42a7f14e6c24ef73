VERSION 1.0 CLASS
BEGIN
  MultiUse = -1  'True
END
Attribute VB_Name = "XlrelEvents"
Attribute VB_GlobalNameSpace = False
Attribute VB_Creatable = False
Attribute VB_PredeclaredId = False
Attribute VB_Exposed = False
' Repairs each workbook when it is first activated. While it opens from Protected View, Excel may refuse every call.
Option Explicit

Private WithEvents mExcel As Application
Private mWaiting As Collection

Public Sub Watch(ByVal host As Application)
    Set mWaiting = New Collection
    Set mExcel = host
End Sub

Public Sub Await(ByVal book As Object)
    mWaiting.Add book
End Sub

Private Sub mExcel_WorkbookOpen(ByVal Wb As Workbook)
    Await Wb
End Sub

Private Sub mExcel_WorkbookActivate(ByVal Wb As Workbook)
    If StopWaitingFor(Wb) Then
        If Not XlrelRepaired(Wb) Then Await Wb
    End If
End Sub

Private Sub mExcel_WorkbookBeforeClose(ByVal Wb As Workbook, Cancel As Boolean)
    StopWaitingFor Wb
End Sub

Private Function StopWaitingFor(ByVal book As Object) As Boolean
    Dim index As Long

    For index = mWaiting.Count To 1 Step -1
        If mWaiting(index) Is book Then
            mWaiting.Remove index
            StopWaitingFor = True
        End If
    Next index
End Function

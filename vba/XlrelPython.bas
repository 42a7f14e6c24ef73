Attribute VB_Name = "XlrelPython"
' The one Python process that serves every workbook, reached through xlwings' DLL.
'
' xlwings' own VBA module is not used: it takes its settings from the active workbook, which could
' then choose the program that starts. Here nothing of any workbook enters the command.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-0.37.8.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-0.37.8.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal action As Long) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-0.37.8.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-0.37.8.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal action As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibrary Lib "kernel32" Alias "LoadLibraryA" (ByVal fileName As String) As LongPtr
Private Declare PtrSafe Function GetPrivateProfileString Lib "kernel32" Alias "GetPrivateProfileStringA" (ByVal section As String, ByVal key As String, ByVal fallback As String, ByVal buffer As String, ByVal size As Long, ByVal fileName As String) As Long
Private Declare PtrSafe Function WritePrivateProfileString Lib "kernel32" Alias "WritePrivateProfileStringA" (ByVal section As String, ByVal key As String, ByVal text As String, ByVal fileName As String) As Long

Private Const START_SERVER As Long = 1
Private Const STOP_SERVER As Long = -1

Private mServer As Object
Private mFailure As String
Private mEnded As Long

' Calls one function of xlrel.udfs. After a failure, XlrelFailure says why and the answer is #VALUE!.
Public Function XlrelAsk(ByVal functionName As String, ByRef values As Variant) As Variant
    Dim attempt As Long, answer As Variant, complaint As String

    XlrelAsk = CVErr(xlErrValue)
    For attempt = 1 To 2
        ' A failed start takes seconds, so it is not tried again for each cell.
        If mFailure <> "" Then Exit Function
        If mServer Is Nothing Then
            If Not Started(complaint) Then Exit For
        End If
        If Answered(functionName, values, answer, complaint) Then
            XlrelAsk = answer
            Exit Function
        End If
        ' If Python is sound, the trouble lies in this one call, and other cells must not suffer.
        If Answered("XLREL_VERSION", Array(), answer, complaint) Then Exit Function
        XlrelDisconnect
    Next attempt

    mFailure = "xlrel cannot reach Python. " & complaint
    ' In a hidden Excel nobody could close the box.
    If Not Application.Visible Then Exit Function
    MsgBox mFailure & vbLf & vbLf & "Run ""xlrel doctor"" in a terminal to find the cause. " & _
        "Then restart Excel, or press Alt+F8 and run XlrelRestart.", vbExclamation, "xlrel"
End Function

Public Function XlrelFailure() As String
    XlrelFailure = mFailure
End Function

Public Sub XlrelDisconnect()
    Dim unused As Variant

    Set mServer = Nothing
    mFailure = ""
    On Error Resume Next
    XLPyDLLActivateAuto unused, PythonCommand(), STOP_SERVER
    mEnded = mEnded + 1
End Sub

Private Function Answered(ByVal functionName As String, ByRef values As Variant, ByRef answer As Variant, ByRef complaint As String) As Boolean
    On Error GoTo Trouble
    answer = mServer.CallUDF("xlrel.udfs", functionName, values)
    Answered = True
    Exit Function
Trouble:
    ' The DLL turns a traceback round, so the cause comes first.
    complaint = Left$(Err.Description, 600)
End Function

Private Function Started(ByRef complaint As String) As Boolean
    On Error GoTo Trouble
    Set mServer = XLPy()
    Started = True
    Exit Function
Trouble:
    complaint = Left$(Err.Description, 600)
End Function

Public Function XLPy() As Object
    Dim result As Variant, cause As String

    If LoadLibrary(XlrelDllFolder() & "\" & DLL_NAME) = 0 Then
        Err.Raise 1000, "xlrel", DLL_NAME & " is not in " & XlrelDllFolder() & "."
    End If
    WritePrivateProfileString "xlrel", "cause", "", XlrelCauseFile()
    If XLPyDLLActivateAuto(result, PythonCommand(), START_SERVER) <> 0 Then
        ' The DLL knows only that Python has ended. Python leaves the reason in this file.
        cause = LastCause()
        If cause = "" Then cause = result
        Err.Raise 1000, "xlrel", cause
    End If
    Set XLPy = result
End Function

Private Function LastCause() As String
    Dim buffer As String, length As Long

    buffer = Space$(600)
    length = GetPrivateProfileString("xlrel", "cause", "", buffer, Len(buffer), XlrelCauseFile())
    LastCause = Left$(buffer, length)
End Function

' Python is started directly, not through cmd.exe, so that the DLL sees at once when it ends.
' Excel's current folder may be a workbook's, so neither Windows nor Python may search it.
Private Function PythonCommand() As String
    Const Q As String = """"

    PythonCommand = Q & XlrelInterpreter() & Q & " " & XlrelPythonFlags() & " -c " & Q & XlrelScript() & Q & _
        " " & Q & XlrelCauseFile() & Q
    ' The DLL knows a server by its command, and may still hold the address of one that has ended.
    If mEnded > 0 Then PythonCommand = PythonCommand & " " & mEnded
End Function

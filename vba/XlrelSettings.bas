Attribute VB_Name = "XlrelSettings"
' Where Python is. "xlrel install excel" fills this in; by hand, type what "xlrel doctor" shows.
Option Explicit
Option Private Module

Public Function XlrelInterpreter() As String
    XlrelInterpreter = "C:\xlrel\.venv\Scripts\python.exe"
End Function

Public Function XlrelPythonFlags() As String
    XlrelPythonFlags = "-I"
End Function

Public Function XlrelDllFolder() As String
    XlrelDllFolder = "C:\xlrel\.venv"
End Function

Public Function XlrelCauseFile() As String
    XlrelCauseFile = "C:\xlrel\cause.ini"
End Function

Public Function XlrelScript() As String
    XlrelScript = "import sys; sys.excepthook = lambda kind, error, _: print('[xlrel]\ncause=', kind.__name__ + ':', *str(error).split(), file=open(sys.argv[1], 'w', errors='replace')); import xlwings; xlwings.serve('$("
    XlrelScript = XlrelScript & "CLSID)')"
End Function

C     De Boor's SMOOTH, called as a program of 1978 calls it.
C         gfortran smooth.f -lshinai_pppack_r4
C     It smooths rounded values of a sine, and evaluates the result
C     between the sites with PPVALU.
      PROGRAM SMOOEX
      INTEGER N
      PARAMETER (N = 61)
      REAL X(N), Y(N), DY(N), V(N,7), A(N,4), COEF(4,N)
      REAL S, SFP, T, F, WORST, SMOOTH, PPVALU
      INTEGER I, J
      EXTERNAL SMOOTH, PPVALU
C
C     Rounding to one decimal has a standard error of 0.1/SQRT(12).
      DO 10 I = 1, N
         X(I) = 0.1*REAL(I - 1)
         Y(I) = 0.1*ANINT(10.0*SIN(X(I)))
         DY(I) = 0.1/SQRT(12.0)
   10 CONTINUE
      S = REAL(N)
      SFP = SMOOTH(X, Y, DY, N, S, V, A)
      WRITE (*, '(A, F7.2, A, F7.2)') ' S =', S, ', reached', SFP
C
C     A is the transpose of a pp-form.
      DO 30 I = 1, N - 1
         DO 20 J = 1, 4
            COEF(J,I) = A(I,J)
   20    CONTINUE
   30 CONTINUE
      WORST = 0.0
      DO 40 I = 1, 6
         T = REAL(I) - 0.45
         F = PPVALU(X, COEF, N - 1, 4, T, 0)
         WRITE (*, '(3F10.4)') T, F, SIN(T)
         WORST = MAX(WORST, ABS(F - SIN(T)))
   40 CONTINUE
      IF (.NOT. (ABS(SFP - S) .LE. 0.01*S)) STOP 1
      IF (.NOT. (WORST .LT. 0.04)) STOP 2
      END

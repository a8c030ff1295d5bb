! The surface type, which follows the conventions of the curve type.
module shinai_surfaces
  use shinai_c, raw_report => shinai_report
  use shinai_arguments
  use shinai_curves
  use shinai_kernels
  use shinai_outcomes
  use shinai_storage
  use shinai_reports
  implicit none
  private
  public :: shinai_surface, deliver_surface

  type :: shinai_surface
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: dim => dimension_of, degree, basis_count, coefficient_count, parameter_count
    procedure :: is_curved, extrapolation, domain, report
    procedure :: knots, knot_vector, knot_lines, coefficients, steps, section, copy => copy_with_rules
    procedure, private :: eval_one, eval_many, point_one, point_many
    generic :: eval => eval_one, eval_many
    generic :: point => point_one, point_many
    procedure, private, non_overridable :: value_double, value_single, jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
    procedure :: eval_grid, point_grid, integral, integrals
    procedure :: is_rational, weights, kernel_form, insert_knots, remove_knots, trim => trim_to, split
    procedure :: closest, normals, curvatures
  end type shinai_surface

contains

  ! Ends a call that made `made`.
  subroutine deliver_surface(surface, made, status, stat, errmsg, given)
    type(shinai_surface), intent(inout) :: surface
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments), intent(in), optional :: given
    if (present(given)) then
      call given%finish(status, stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
    call keep(surface, made, status, stat, errmsg)
  end subroutine deliver_surface

  ! Moves `made` into `surface`.
  subroutine keep(surface, made, status, stat, errmsg)
    type(shinai_surface), intent(inout) :: surface
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_surface_pack, made, stat, errmsg)
    call shinai_surface_free(made)
    call move_alloc(words, surface%words)
    surface%outcome = status
  end subroutine keep

  elemental subroutine empty_out(self)
    class(shinai_surface), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_surface), intent(in) :: self
    is_empty = .not. allocated(self%words)
  end function is_empty

  integer function status(self)
    class(shinai_surface), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  type(c_ptr) function handle(self)
    class(shinai_surface), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  subroutine adopt_handle(self, handle)
    class(shinai_surface), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_surface_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_surface_save, bytes, stat, errmsg)
  end function saved_bytes

  integer function dimension_of(self)
    class(shinai_surface), intent(in), target :: self
    dimension_of = int(shinai_surface_dim(self%handle()))
  end function dimension_of

  subroutine check_axis(self, axis, stat, errmsg)
    class(shinai_surface), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = SHINAI_OK
    if (any(axis == [SHINAI_AXIS_X, SHINAI_AXIS_Y]) .and. .not. self%is_empty()) return
    call explain_empty(self%words, SHINAI_ERROR_BAD_VALUE, &
                       'axis = '//trim(decimal(length(axis)))//' is neither SHINAI_AXIS_X nor SHINAI_AXIS_Y', stat, errmsg)
  end subroutine check_axis

  integer function degree(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    degree = shinai_surface_degree(self%handle(), narrow(axis))
  end function degree

  integer function basis_count(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    basis_count = int(shinai_surface_basis_count(self%handle(), narrow(axis)))
  end function basis_count

  integer function coefficient_count(self)
    class(shinai_surface), intent(in), target :: self
    coefficient_count = int(shinai_surface_coefficient_count(self%handle()))
  end function coefficient_count

  integer function parameter_count(self)
    class(shinai_surface), intent(in), target :: self
    parameter_count = int(shinai_surface_parameter_count(self%handle()))
  end function parameter_count

  logical function is_rational(self)
    class(shinai_surface), intent(in), target :: self
    is_rational = shinai_surface_is_rational(self%handle()) /= 0
  end function is_rational

  logical function is_curved(self)
    class(shinai_surface), intent(in), target :: self
    is_curved = shinai_surface_is_curved(self%handle()) /= 0
  end function is_curved

  integer function extrapolation(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_axis(self, axis, stat, errmsg)
    extrapolation = shinai_surface_extrapolation(self%handle(), narrow(axis))
  end function extrapolation

  ! The start and the end of x, then those of y.
  function domain(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(4)
    domain = not_a_number
    call conclude_use(self%words, shinai_surface_domain(self%handle(), domain), stat, errmsg)
  end function domain

  type(shinai_report) function report(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(raw_report) :: raw
    call conclude_use(self%words, shinai_surface_report(self%handle(), raw), stat, errmsg)
    report = report_from(raw)
  end function report

  ! include surface_parts.f90

  ! include surface_geometry.f90

  ! include surface_values.f90

  ! include surface_point.f90

end module shinai_surfaces
